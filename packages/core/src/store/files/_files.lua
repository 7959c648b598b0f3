-- An owner's files. No timer of Redis ends them, since one could neither reach S3 nor give the quota back.
--
-- records  hash: `bytes` and `count` in all; for each file `size:ID`, its owner's time of birth as `since:ID`,
--          `info:ID` once it is whole, and `until:ID` while it needs no use to live
-- uses     sorted by name: 'c:CONVERSATION ID' and 'ID c:CONVERSATION' for each use, or 'r:RESPONSE'
-- checks   the partition's: when to look at a file, a response that has files, or an erased owner. Each is named
--          by its key. A file stays listed until its bytes are gone, whichever process dies.
local function filesAt(at)
  return { owner = KEYS[at], records = KEYS[at + 1], uses = KEYS[at + 2], checks = KEYS[at + 3] }
end

local function keyOfFile(files, id)
  return files.records .. ':' .. id
end

local function usesOf(files, name, most)
  return redis.call('ZRANGE', files.uses, '[' .. name .. ' ', '(' .. name .. '!', 'BYLEX', 'LIMIT', 0, most)
end

-- A file lives while its owner does, and it is new or in use. An owner that was born again is another.
local function isAlive(files, id, now)
  local since, unusedUntil = unpack(redis.call('HMGET', files.records, 'since:' .. id, 'until:' .. id))
  local ownerCreated = since and redis.call('HGET', files.owner, 'created')
  if not ownerCreated or tonumber(ownerCreated) > tonumber(since) then return false end
  return tonumber(unusedUntil or 0) > now or #usesOf(files, id, 1) > 0
end

-- A file's description, if it can be opened.
local function infoOf(files, id, now)
  return isAlive(files, id, now) and redis.call('HGET', files.records, 'info:' .. id)
end

local function recordFile(files, id, size, unusedUntil)
  local since = redis.call('HGET', files.owner, 'created')
  redis.call('HSET', files.records, 'size:' .. id, size, 'since:' .. id, since, 'until:' .. id, unusedUntil)
  redis.call('HINCRBY', files.records, 'bytes', size)
  redis.call('HINCRBY', files.records, 'count', 1)
  redis.call('ZADD', files.checks, unusedUntil, keyOfFile(files, id))
end

-- Gives the quota back, and leaves the bytes to a check that is due at once.
local function forgetFile(files, id)
  local size = redis.call('HGET', files.records, 'size:' .. id)
  if not size then return end
  redis.call('HDEL', files.records, 'size:' .. id, 'since:' .. id, 'info:' .. id, 'until:' .. id)
  redis.call('HINCRBY', files.records, 'bytes', -size)
  if redis.call('HINCRBY', files.records, 'count', -1) == 0 then redis.call('DEL', files.records) end
  redis.call('ZADD', files.checks, 0, keyOfFile(files, id))
end

-- For when a living file could next have died with no script running. An owner's deadline can also be brought
-- forward, by a changed setting, so no file goes unseen for over a day.
local function scheduleCheck(files, id, now)
  local at, unusedUntil = now + DAY_MS, tonumber(redis.call('HGET', files.records, 'until:' .. id) or 0)
  if unusedUntil > now then at = math.min(at, unusedUntil) end
  local ownerEnd = redis.call('PEXPIRETIME', files.owner)
  if ownerEnd > 0 then at = math.min(at, ownerEnd + 1) end
  redis.call('ZADD', files.checks, at, keyOfFile(files, id))
end
