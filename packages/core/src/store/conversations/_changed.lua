-- Notes that the conversation must be copied to the archive, with its new turns and those in `changedTurns`.
-- The partition's list holds the time of its oldest change that is not copied yet.
local function noteChange()
  if not revision then return end
  local meta, now = KEYS[1], nowMs()
  revision = revision + 1
  redis.call('HSET', meta, 'revision', revision, 'touched', now)
  for turn in pairs(changedTurns) do redis.call('HSET', meta, 'changed:' .. turn, revision) end
  redis.call('ZADD', KEYS[12], 'NX', now, meta)
end

-- For a conversation that has just been made.
local function trackChanges()
  revision = isArchiving() and 0
  if revision then redis.call('HSET', KEYS[1], 'revision', revision) end
end
