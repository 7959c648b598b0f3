#!lua flags=no-writes
-- Reads turns by their numbers, whatever their branch, as clients see them.
--
-- KEYS  meta, turns
-- ARGV  `created` and `first` as the caller found them, the turn to begin with, the turn to end with, most bytes
-- Returns {turn, its parent, prompt, reply, feedback} for each, and none once the chat is cleared or gone
local meta, turns = unpack(KEYS)
local from, to, bytesLeft = tonumber(ARGV[3]), tonumber(ARGV[4]), tonumber(ARGV[5])

local created, first = unpack(redis.call('HMGET', meta, 'created', 'first'))
if created ~= ARGV[1] or first ~= ARGV[2] then return {} end

local found = {}
for turn = from, to, from < to and 1 or -1 do
  local parent, prompt, reply, feedback =
    unpack(redis.call('HMGET', turns, 'parent:' .. turn, 'prompt:' .. turn, 'reply:' .. turn, 'feedback:' .. turn))
  if not prompt or bytesLeft <= 0 then break end
  found[#found + 1] = { turn, tonumber(parent) or turn - 1, prompt, reply, feedback }
  bytesLeft = bytesLeft - #prompt - #(reply or '') - #(feedback or '')
end
return found
