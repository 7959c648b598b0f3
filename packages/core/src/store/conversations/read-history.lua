#!lua flags=no-writes
-- Reads turns, newest first, as of one cursor. It never stops short of the running turn,
-- because the events that follow that cursor build on it.
--
-- KEYS  the conversation's
-- ARGV  id of the newest prompt to read or '', messages wanted, bytes wanted
-- Returns 'not_found', 'unknown_message', or {cursor, 1 where older turns exist, running turn, records, live events}
--#include conversations/live
local meta, log, turns, ids = unpack(KEYS)
local newestId, wanted, bytesLeft = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])

local last, first, accepted, done, start =
  unpack(redis.call('HMGET', meta, 'last', 'first', 'accepted', 'done', 'start'))
if not last then return 'not_found' end
local turn = tonumber(newestId == '' and accepted or redis.call('HGET', ids, newestId))
if not turn then return 'unknown_message' end

local running, records = done + 1, {}
local live = liveEvents(log, turn >= running and start)
first = tonumber(first)
while turn >= first and (turn >= running or (#records < wanted and bytesLeft > 0)) do
  for _, json in ipairs(redis.call('HMGET', turns, 'reply:' .. turn, 'prompt:' .. turn)) do
    if json then
      records[#records + 1] = json
      bytesLeft = bytesLeft - #json
    end
  end
  turn = turn - 1
end
return { last, turn >= first and 1 or 0, running, records, live }
