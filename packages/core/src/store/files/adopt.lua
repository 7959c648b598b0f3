#!lua
-- Records a file that S3 holds and Redis has lost, with its uses. Not while its owner is being erased.
--
-- KEYS  the owner's files; then the state of each conversation or response that uses it
-- ARGV  id, its description, its size, the time at which it ends if unused, a response's greatest age in ms
--#include redis/clock, files/files, files/uses
local files = filesAt(1)
local id, info, size, unusedUntil, responseMs = unpack(ARGV)

local listed = redis.call('ZMSCORE', files.checks, keyOfFile(files, id), files.records)
if listed[1] or listed[2] or redis.call('EXISTS', files.owner) == 0 then return end
recordFile(files, id, size, unusedUntil)
redis.call('HSET', files.records, 'info:' .. id, info)
for i = 5, #KEYS do useFiles(files, KEYS[i], { id }, responseMs) end
scheduleCheck(files, id, nowMs())
