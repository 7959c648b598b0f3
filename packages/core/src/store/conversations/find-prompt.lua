#!lua flags=no-writes
-- Finds a prompt on any branch.
--
-- KEYS  the conversation's
-- ARGV  prompt id, 'whole' or ''
-- Returns nil, or {turn, prompt, hidden text}, and for 'whole' its reply and progress.
--         A turn that was cleared has only its number
--#include conversations/state
readState()
local turn = turnOf(ARGV[1])
if not turn then return nil end
requireTurn(turn)
local fields = { 'prompt:' .. turn, 'hidden:' .. turn, 'reply:' .. turn, 'progress:' .. turn }
return { turn, unpack(redis.call('HMGET', KEYS[3], unpack(fields, 1, ARGV[2] == 'whole' and 4 or 2))) }
