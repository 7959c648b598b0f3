#!lua flags=allow-oom
-- Lets a file whose bytes are all stored be opened.
--
-- KEYS  the owner's files
-- ARGV  id, its description, the ms for which it is kept unused
-- Returns 'published', 'unauthorized', or 'lapsed' where its reservation has ended
--#include redis/clock, files/files
local files = filesAt(1)
local id, info, unusedMs = unpack(ARGV)

local now = nowMs()
if redis.call('EXISTS', files.owner) == 0 then return 'unauthorized' end
if not isAlive(files, id, now) then return 'lapsed' end
if redis.call('HSETNX', files.records, 'info:' .. id, info) == 1 then
  redis.call('HSET', files.records, 'until:' .. id, now + unusedMs)
  scheduleCheck(files, id, now)
end
return 'published'
