-- Notes that an owner's record must be copied to the archive. Returns false where that is off.
local function noteOwner(owner, marker, changed)
  if redis.call('EXISTS', marker) == 0 then return false end
  redis.call('ZADD', changed, nowMs(), owner)
  return true
end

-- `name` is 'c:ID', 'r:ID' or 'owner'. All of that name that was made before now is dead. The note has no timer:
-- it stays until PostgreSQL has it.
local function noteDeletion(owner, marker, changed, deleted, name)
  return noteOwner(owner, marker, changed) and redis.call('HSET', deleted, name, nowMs())
end
