#!lua flags=no-writes
-- Finds a prompt on any branch.
--
-- KEYS  the conversation's
-- ARGV  prompt id
-- Returns nil, or {turn, prompt, hidden text}. A turn that was cleared has only its number
--#include conversations/state
readState()
local turn = turnOf(ARGV[1])
if not turn then return nil end
requireTurn(turn)
return { turn, unpack(redis.call('HMGET', KEYS[3], 'prompt:' .. turn, 'hidden:' .. turn)) }
