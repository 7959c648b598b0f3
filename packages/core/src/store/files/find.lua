#!lua flags=no-writes
-- KEYS  the owner's files
-- ARGV  ids
-- Returns the description of each, or nil where it cannot be opened
--#include redis/clock, files/files
local files, now, found = filesAt(1), nowMs(), {}
for i, id in ipairs(ARGV) do found[i] = infoOf(files, id, now) end
return found
