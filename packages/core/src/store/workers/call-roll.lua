#!lua flags=allow-oom
-- Asks which of the workers that follow the caller on the roll still listen. The roll is a ring, and each worker asks
-- only until a few have answered, so the cost is the same for any size of fleet. It writes only where the roll changes.
-- A caller that does not listen itself leaves the roll: it lives, and its silence must not be read as its death.
--
-- KEYS  the roll, where a worker's score is 1 once it drains
-- ARGV  worker, its score, how many answers it wants
-- Returns nil where the caller does not listen, or {those that do, those that do not, the roll's size}
local roll, me, score, wanted = KEYS[1], ARGV[1], ARGV[2], tonumber(ARGV[3])

local function listens(worker)
  return redis.call('SPUBLISH', roll .. ':' .. worker, '') > 0
end

if not listens(me) then
  redis.call('ZREM', roll, me)
  return nil
end
redis.call('ZADD', roll, score, me)

local size, present, absent = redis.call('ZCARD', roll), {}, {}
local rank = size > 1 and redis.call('ZRANK', roll, me)
for step = 1, size - 1 do
  local at = (rank + step) % size
  local worker = redis.call('ZRANGE', roll, at, at)[1]
  table.insert(listens(worker) and present or absent, worker)
  if #present == wanted then break end
end
return { present, absent, size }
