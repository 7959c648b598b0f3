#!lua flags=allow-oom
-- Counts a model call that was no reply: a title or a summary.
--
-- KEYS  the conversation's
-- ARGV  input tokens, output tokens, cost
--#include redis/clock, owners/charge
local meta, owner = KEYS[1], KEYS[5]
if redis.call('EXISTS', meta) == 1 then charge(meta, owner, nowMs(), unpack(ARGV)) end
