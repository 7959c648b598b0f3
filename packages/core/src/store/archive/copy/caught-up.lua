#!lua flags=allow-oom
-- Records that Redis now knows of all that the archive has of an owner.
--
-- KEYS  the owner's: see keys.ts
-- ARGV  this copy's number
if redis.call('EXISTS', KEYS[1]) == 1 then redis.call('HSET', KEYS[1], 'offered', ARGV[1]) end
