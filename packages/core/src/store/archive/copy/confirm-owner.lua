#!lua flags=allow-oom
-- Forgets the notes about an owner that a committed copy has taken care of.
--
-- KEYS  the owner's: see keys.ts
-- ARGV  when they were read; then each deletion's name and time
local owner, _, _, deleted, _, changed = unpack(KEYS)

for i = 2, #ARGV, 2 do
  if redis.call('HGET', deleted, ARGV[i]) == ARGV[i + 1] then redis.call('HDEL', deleted, ARGV[i]) end
end
-- A note of that very millisecond may have come after the read.
if tonumber(redis.call('ZSCORE', changed, owner) or 0) < tonumber(ARGV[1]) then redis.call('ZREM', changed, owner) end
