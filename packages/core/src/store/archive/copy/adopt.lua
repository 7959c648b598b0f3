#!lua flags=allow-oom
-- Lists conversations from before the archive was on for their first copy. They go among the idle ones, so that
-- they hold up no fresh change.
--
-- KEYS  the owner's: see keys.ts; then meta for each
-- ARGV  '1' where these are the owner's last
local owner, idle = KEYS[1], KEYS[7]

for i = 9, #KEYS do
  if redis.call('EXISTS', KEYS[i]) == 1 and redis.call('HSETNX', KEYS[i], 'revision', 0) == 1 then
    redis.call('ZADD', idle, 0, KEYS[i])
  end
end
if ARGV[1] == '1' and redis.call('EXISTS', owner) == 1 then redis.call('HSET', owner, 'adopted', 1) end
