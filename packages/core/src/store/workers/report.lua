#!lua flags=allow-oom
-- Leaves a worker's report for whoever asked. They may have stopped waiting, so it expires.
--
-- KEYS  the reports on one question
-- ARGV  worker, report, ms to keep it
redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])
redis.call('PEXPIRE', KEYS[1], ARGV[3])
