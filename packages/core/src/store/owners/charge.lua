#!lua flags=allow-oom
-- Counts a model call that no reply accounts for, such as a title's or a summary's.
--
-- KEYS  the conversation's
-- ARGV  input tokens, output tokens, cost
--#include redis/clock, conversations/state, conversations/changed, owners/charge
local meta, owner = KEYS[1], KEYS[5]
readState()
charge(meta, owner, nowMs(), unpack(ARGV))
noteChange()
