#!lua flags=allow-oom
-- Reads one of a partition's lists, newest first.
--
-- KEYS  the directory
-- ARGV  'joined' or 'rated', the time to start at, how many earlier entries are wanted
-- Returns {name, time, name, time, ...}, with all the entries of that very time
--#include redis/clock, directory/directory
local directory = directoryAt(1)
local list, time, wanted = directory[ARGV[1]], ARGV[2], ARGV[3]

tidy(directory)
local count = wanted + redis.call('ZCOUNT', list, time, time)
return redis.call('ZRANGE', list, time, '-inf', 'BYSCORE', 'REV', 'LIMIT', 0, count, 'WITHSCORES')
