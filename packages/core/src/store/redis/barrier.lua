#!lua flags=allow-oom
-- A write for WAIT to cover. It is a script because a full Redis refuses SET, and reading must go on.
--
-- KEYS  the partition's barrier
redis.call('SET', KEYS[1], '', 'PX', 1000)
