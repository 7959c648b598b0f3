#!lua flags=allow-oom
-- Acts on what a copy has found out about a conversation of which PostgreSQL has a later version: see merge.ts.
--   keep     this one is as good, and its next copy may go ahead
--   wait     the end of its turn brings it up again
--   discard  it makes room for that version, and its followers read again
--
-- KEYS  the conversation's, then the partition's idle list
-- ARGV  one of those; `created` and `accepted` as they were read; the row's copy
--#include turns/queue
local meta, log, turns, ids = unpack(KEYS)
local how, createdRead, acceptedRead, rowCopy = unpack(ARGV)

local created, accepted, done, entry, offered =
  unpack(redis.call('HMGET', meta, 'created', 'accepted', 'done', 'entry', 'offered'))
if created ~= createdRead or accepted ~= acceptedRead or tonumber(offered or 0) >= tonumber(rowCopy) then return end
if how == 'keep' then return redis.call('HSET', meta, 'offered', rowCopy) end
if how == 'discard' then
  dequeue(queueAt(7), meta, entry)
  redis.call('UNLINK', meta, log, turns, ids)
  redis.call('SPUBLISH', meta, '')
end
if how == 'discard' or accepted ~= done then
  for i = 12, 13 do redis.call('ZREM', KEYS[i], meta) end
end
