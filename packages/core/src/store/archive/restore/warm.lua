#!lua flags=allow-oom
-- Asks for the turns that the next prompt will need, if the conversation is still in Redis.
--
-- KEYS  the conversation's
--#include conversations/state, conversations/tree, conversations/window
local meta, _, turns = unpack(KEYS)

if redis.call('EXISTS', meta) == 0 then return end
readState()
requireWindow(meta, turns)
