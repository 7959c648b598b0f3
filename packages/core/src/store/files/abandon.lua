#!lua flags=allow-oom
-- Gives up a file that could not be stored. Its check is listed anew, since bytes may have come after the last one.
--
-- KEYS  the owner's files, the file
-- ARGV  id, the ms until that check
--#include redis/clock, files/files
local files, key = filesAt(1), KEYS[5]

forgetFile(files, ARGV[1])
redis.call('UNLINK', key)
redis.call('ZADD', files.checks, nowMs() + ARGV[2], key)
