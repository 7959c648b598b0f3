#!lua flags=allow-oom
-- Turns the archive on for a partition, also in a full Redis.
--
-- KEYS  the marker
-- ARGV  the archive's id
redis.call('HSETNX', KEYS[1], 'id', ARGV[1])
