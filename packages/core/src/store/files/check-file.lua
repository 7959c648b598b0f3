#!lua flags=allow-oom
-- Looks at one file. A living one gets its next check. Of any other, all that Redis holds is removed.
--
-- KEYS  the owner's files, the file
-- ARGV  id, '1' to end it though it lives, '1' where it has bytes in S3
-- Returns 0 where it lives, -1 where this must be run again, or 1.
-- One with bytes in S3 stays listed until the caller has removed those.
--#include redis/clock, files/files
local files, key = filesAt(1), KEYS[5]
local id, isDeleted, isInBucket = ARGV[1], ARGV[2] == '1', ARGV[3] == '1'
local USES_AT_ONCE = 1000

local now = nowMs()
if not isDeleted and isAlive(files, id, now) then
  scheduleCheck(files, id, now)
  return 0
end
forgetFile(files, id)
redis.call('UNLINK', key)
local uses = usesOf(files, id, USES_AT_ONCE)
for _, use in ipairs(uses) do redis.call('ZREM', files.uses, use, string.sub(use, #id + 2) .. ' ' .. id) end
if #uses == USES_AT_ONCE then return -1 end
if not isInBucket then redis.call('ZREM', files.checks, key) end
return 1
