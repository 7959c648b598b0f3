#!lua flags=allow-oom
-- Lists owners from before the archive was on for their first copy.
--
-- KEYS  the idle list, then each owner's record
for i = 2, #KEYS do
  if redis.call('HEXISTS', KEYS[i], 'adopted') == 0 then redis.call('ZADD', KEYS[1], 0, KEYS[i]) end
end
