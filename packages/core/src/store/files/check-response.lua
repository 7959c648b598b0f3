#!lua flags=allow-oom
-- Releases the files of a response that has expired.
--
-- KEYS  the owner's files, the response's state
--#include redis/clock, files/files, files/uses
local files, meta = filesAt(1), KEYS[5]

if redis.call('EXISTS', meta) == 0 then releaseFiles(files, meta) end
