#!lua flags=allow-oom
-- Releases the files of a response that has expired.
--
-- KEYS  the owner's files, the response's state
-- Returns the ids of the files that ended with it
--#include redis/clock, files/files, files/uses
local files, meta = filesAt(1), KEYS[5]

if redis.call('EXISTS', meta) == 0 then return releaseFiles(files, meta) end
return {}
