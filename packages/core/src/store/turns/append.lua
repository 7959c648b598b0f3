#!lua flags=allow-oom
-- Adds events to many replies in one call. A write counts only under the current fence, and only once:
-- its offset is its number among that fence's writes.
--
-- KEYS  meta, log, for each write
-- ARGV  fence, offset, events, for each write; then, for the few that need it,
--       the write's number, a field to set (`progress`, `memo`, `tab` or `start`) and its value
-- Returns the numbers of the writes that were refused
--#include conversations/record
local count, refused, written = #KEYS / 2, {}, {}

for i = 1, count do
  local meta, log = KEYS[2 * i - 1], KEYS[2 * i]
  local fence, offset, events = ARGV[3 * i - 2], ARGV[3 * i - 1], ARGV[3 * i]
  local state = redis.call('HMGET', meta, 'fence', 'offset', 'last')
  -- A distance over 1 means that a failover lost earlier writes.
  local distance = state[1] == fence and offset - state[2]
  if distance == 1 then
    local last, first = state[3], ''
    if events ~= '' then last, first = record(meta, log, last, events) end
    redis.call('HSET', meta, 'offset', offset, 'last', last)
    written[i] = first
  elseif distance ~= 0 then
    refused[#refused + 1] = i
  end
end

for at = 3 * count + 1, #ARGV, 3 do
  local i, field = tonumber(ARGV[at]), ARGV[at + 1]
  if written[i] then
    redis.call('HSET', KEYS[2 * i - 1], field, field == 'start' and written[i] or ARGV[at + 2])
  end
end
return refused
