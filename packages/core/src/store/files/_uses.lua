-- What ties files to the conversation or response whose key is `meta`. Needs files/files.
local function holderOf(meta)
  return string.match(meta, '%a:[^:]+$')
end

local function useFiles(files, meta, ids, responseMs)
  local holder = holderOf(meta)
  local isResponse = string.sub(holder, 1, 1) == 'r'
  for _, id in ipairs(ids) do
    redis.call('ZADD', files.uses, 0, holder .. ' ' .. id, 0, id .. ' ' .. holder)
    -- A response that fails or is not stored is erased at once, and its client may then name the same upload again.
    if not isResponse or cjson.decode(redis.call('HGET', files.records, 'info:' .. id)).isInline then
      redis.call('HDEL', files.records, 'until:' .. id)
    end
  end
  -- A response ends by a timer, and no script runs then. One that is not stored may end at any time.
  if #ids > 0 and isResponse then
    local created, kind = unpack(redis.call('HMGET', meta, 'created', 'response'))
    redis.call('ZADD', files.checks, 'NX', kind == 'unstored' and 0 or (created or nowMs()) + responseMs, meta)
  end
end

-- Ends all of its uses. Returns the ids of the files that end with them.
local function releaseFiles(files, meta)
  local holder, ended = holderOf(meta), {}
  local uses = usesOf(files, holder, -1)
  for _, use in ipairs(uses) do
    local id = string.sub(use, #holder + 2)
    redis.call('ZREM', files.uses, use, id .. ' ' .. holder)
    if not isAlive(files, id, nowMs()) then
      forgetFile(files, id)
      ended[#ended + 1] = id
    end
  end
  redis.call('ZREM', files.checks, meta)
  return ended
end
