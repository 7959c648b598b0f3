#!lua flags=no-writes
-- Reads the active branch's messages, newest first, as of one cursor.
--
-- KEYS  the conversation's
-- ARGV  id of the newest prompt to read or '', messages wanted, bytes wanted
-- Returns 'not_found', 'unknown_message', or {cursor, 1 where older turns exist, running turn, messages, live events}
--#include conversations/live, conversations/tree, conversations/messages
local meta, log, turns, ids = unpack(KEYS)
local newestId, wanted, bytes = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])

local last, first, accepted, done, start, tip =
  unpack(redis.call('HMGET', meta, 'last', 'first', 'accepted', 'done', 'start', 'tip'))
if not last then return 'not_found' end
local turn = tonumber(newestId == '' and (tip or accepted) or redis.call('HGET', ids, newestId))
if not turn or isAside(turns, turn) then return 'unknown_message' end

local running = done + 1
local messages, hasOlder = readBack(turns, turn, tonumber(first), running, wanted, bytes)
return { last, hasOlder and 1 or 0, running, messages, liveEvents(log, turn >= running and start) }
