#!lua
-- Counts a file against its owner's quota before any byte of it is stored. Unless it is finished in time, it ends.
--
-- KEYS  the owner's files
-- ARGV  id, size, lease ms, most bytes or 0, most files or 0
-- Returns {'reserved'} or {refusal, the bytes in use?}
--#include redis/clock, files/files
local files = filesAt(1)
local id, size, leaseMs, maxBytes, maxFiles = ARGV[1], ARGV[2], ARGV[3], tonumber(ARGV[4]), tonumber(ARGV[5])

if redis.call('EXISTS', files.owner) == 0 then return { 'unauthorized' } end
if redis.call('HEXISTS', files.records, 'size:' .. id) == 1 then return { 'reserved' } end
local used, count = unpack(redis.call('HMGET', files.records, 'bytes', 'count'))
if maxBytes > 0 and (used or 0) + size > maxBytes then return { 'too_many_bytes', tonumber(used or 0) } end
if maxFiles > 0 and tonumber(count or 0) >= maxFiles then return { 'too_many_files' } end

recordFile(files, id, size, nowMs() + leaseMs)
return { 'reserved' }
