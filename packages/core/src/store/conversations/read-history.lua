#!lua flags=no-writes
-- Reads the active branch's messages, newest first, as of one cursor.
--
-- KEYS  the conversation's
-- ARGV  id of the newest prompt to read or '', messages wanted, bytes wanted
-- Returns 'not_found', 'unknown_message', or {cursor, 1 where older turns exist, running turn, messages, live events}
--#include conversations/live, conversations/state, conversations/tree, conversations/messages
local _, log, turns = unpack(KEYS)
local newestId, wanted, bytes = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])

local last, first, accepted, done, start, tip = readState('last', 'first', 'accepted', 'done', 'start', 'tip')
if not last then return 'not_found' end
local turn = newestId == '' and tonumber(tip or accepted) or turnOf(newestId)
if not turn or isAside(turns, turn) then return 'unknown_message' end

local running = done + 1
local messages, hasOlder = readBack(turns, turn, tonumber(first), running, wanted, bytes)
return { last, hasOlder and 1 or 0, running, messages, liveEvents(log, turn >= running and start) }
