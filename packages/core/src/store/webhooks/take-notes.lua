#!lua flags=allow-oom
-- Lends a worker the notes that are due for a job. It also records that webhooks are wanted, for processes that
-- lack the setting.
--
-- KEYS  the partition's account, its notes
-- ARGV  the most to take, ms until they are due again, the backlog's limit
-- Returns {notes, how many wait in all, how many were dropped since the last call}
--#include redis/clock
local account, notes = unpack(KEYS)
local count, lendMs, limit = unpack(ARGV)
local now, wantedMs, slackMs = nowMs(), 3600000, 60000

local wantedUntil, known, dropped = unpack(redis.call('HMGET', account, 'wantedUntil', 'limit', 'dropped'))
if known ~= limit or wantedUntil - now < wantedMs - slackMs then
  redis.call('HSET', account, 'wantedUntil', now + wantedMs, 'limit', limit)
end
if dropped then redis.call('HDEL', account, 'dropped') end

local due = redis.call('ZRANGE', notes, '-inf', now, 'BYSCORE', 'LIMIT', 0, count)
for _, note in ipairs(due) do redis.call('ZADD', notes, now + lendMs, note) end
return { due, redis.call('ZCARD', notes), tonumber(dropped) or 0 }
