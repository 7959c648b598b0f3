#!lua flags=allow-oom
-- Reads a reply that is listed as rated down, on any branch. One that no longer is, leaves the list.
--
-- KEYS  the conversation's, then the directory
-- ARGV  its name in the list, its prompt's id
-- Returns nil, or {prompt, reply, feedback, the user_id as JSON or nil}
--#include redis/clock, conversations/state, directory/directory
local turns, owner = KEYS[3], KEYS[5]

local turn = readState('first') and turnOf(ARGV[2]) or 0
requireTurn(turn)
local prompt, reply, feedback = unpack(redis.call('HMGET', turns, 'prompt:' .. turn, 'reply:' .. turn, 'feedback:' .. turn))
if feedback and string.find(feedback, '^{"rating":"down"') then
  return { prompt, reply, feedback, redis.call('HGET', owner, 'userId') }
end
unlistRatings(directoryAt(13), { ARGV[1] })
