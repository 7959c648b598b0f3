#!lua flags=allow-oom
-- Records that Redis now knows of all that the archive has of an owner.
--
-- KEYS  the owner's: see keys.ts
-- ARGV  this copy's number
local owner, dormant = KEYS[1], KEYS[8]
if redis.call('EXISTS', owner) == 1 then redis.call('HSET', owner, 'offered', ARGV[1]) end
redis.call('SREM', dormant, string.match(owner, '[^:]+$'))
