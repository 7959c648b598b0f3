#!lua flags=no-writes
-- Reads the events after a cursor, if that very entry is still in the log.
--
-- KEYS  the conversation's
-- ARGV  cursor, '1' to take an archived conversation for one with no news
-- Returns 'not_found', 'unknown_cursor', or {1 where more follow, events}
--#include conversations/state
local meta, log = unpack(KEYS)
local cursor = ARGV[1]

if ARGV[2] == '1' and redis.call('EXISTS', meta) == 0 and isArchived() then return { 0, {} } end
local last = readState('last')
if not last then return 'not_found' end
if last == cursor then return { 0, {} } end
local entries = redis.call('XRANGE', log, cursor, '+', 'COUNT', 2)
if #entries < 2 or entries[1][1] ~= cursor then return 'unknown_cursor' end

-- A few at a time, since one event may hold a whole reply.
local events, bytes = {}, 0
repeat
  entries = redis.call('XRANGE', log, '(' .. cursor, '+', 'COUNT', 8)
  for _, entry in ipairs(entries) do
    cursor = entry[1]
    events[#events + 1] = '{"cursor":"' .. cursor .. '",' .. string.sub(entry[2][2], 2)
    bytes = bytes + #entry[2][2]
  end
until #entries < 8 or #events >= 200 or bytes >= 524288
return { cursor == last and 0 or 1, events }
