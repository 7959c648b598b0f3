#!lua flags=allow-oom
-- Ends a copy that PostgreSQL has committed. The conversation may leave Redis only if nothing has happened to it
-- since it was read. Its place in its owner's list stays, and is all that does.
--
-- KEYS  the conversation's, then the partition's idle list
-- ARGV  the copy's number, when it was read, '1' to evict; `created`, `revision`, `touched` and `last` as they were
--       read; then the `changed:N` fields that were
-- Returns 1 where it left Redis
local meta, log, turns, ids = unpack(KEYS)
local changed, idle = KEYS[12], KEYS[13]
local copy, readAt, evict, createdRead, revisionRead, touchedRead, lastRead = unpack(ARGV, 1, 7)

local created, offered, revision, touched, updated, last =
  unpack(redis.call('HMGET', meta, 'created', 'offered', 'revision', 'touched', 'updated', 'last'))
if created ~= createdRead or tonumber(offered) ~= tonumber(copy) then return 0 end
touched = touched or updated or created

if revision == revisionRead then redis.call('ZREM', changed, meta) else redis.call('ZADD', changed, readAt, meta) end
if evict == '1' and revision == revisionRead and touched == touchedRead and last == lastRead then
  redis.call('UNLINK', meta, log, turns, ids)
  redis.call('ZREM', idle, meta)
  -- Followers stop looking at the log now, so one that is behind must find that out.
  redis.call('SPUBLISH', meta, last)
  return 1
end

for i = 8, #ARGV do
  if tonumber(redis.call('HGET', meta, ARGV[i]) or 0) <= tonumber(revisionRead) then redis.call('HDEL', meta, ARGV[i]) end
end
redis.call('HSET', meta, 'copied', copy)
local accepted, done = unpack(redis.call('HMGET', meta, 'accepted', 'done'))
-- The end of its turn brings a busy one here again.
if accepted == done then redis.call('ZADD', idle, touched, meta) else redis.call('ZREM', idle, meta) end
return 0
