#!lua flags=allow-oom
-- Takes responses that are gone out of their owner's index. With the archive on, one may only have left Redis.
--
-- KEYS  the owner's responses, the archive's marker, then meta for each
-- ARGV  retention ms, then the id of each
--#include redis/clock
local list = KEYS[1]
local bornBefore = redis.call('EXISTS', KEYS[2]) == 1 and nowMs() - ARGV[1] or math.huge
for i = 2, #ARGV do
  local born = redis.call('EXISTS', KEYS[i + 1]) == 0 and redis.call('ZSCORE', list, ARGV[i])
  if born and tonumber(born) < bornBefore then redis.call('ZREM', list, ARGV[i]) end
end
