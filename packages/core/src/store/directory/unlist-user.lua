#!lua flags=allow-oom
-- Takes out a user whom an earlier release has erased.
--
-- KEYS  owner, the directory
--#include redis/clock, directory/directory
local owner, directory = KEYS[1], directoryAt(2)

if redis.call('EXISTS', owner) == 0 then tidy(directory, string.match(owner, '[^:]+$')) end
