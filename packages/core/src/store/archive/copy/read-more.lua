#!lua flags=no-writes
-- Reads further turns for a copy that is too large for one call.
--
-- KEYS  the conversation's
-- ARGV  `created`, `first` and `branch` (or '') as the copy found them, then the turns
-- Returns {records, how many of the turns that took care of}, or nil where they would not fit what was read before
--#include archive/turn-fields, archive/copy/records
for i, value in ipairs(redis.call('HMGET', KEYS[1], 'created', 'first', 'branch')) do
  if (value or '') ~= ARGV[i] then return nil end
end
return { readRecords(KEYS[3], { unpack(ARGV, 4) }) }
