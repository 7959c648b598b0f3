-- A partition's lists for the operator. They hold ids and times, and no user_id and no text.
--   deadlines  each owner who is in a list, by the time at which their data ends
--   joined     users, by the time at which they began
--   rated      the replies that were rated down, by time. Each is OWNER:c:CONVERSATION:PROMPT
--   ratedBy    the same in the order of their names, so that an owner's or a conversation's lie together
local function directoryAt(index)
  return { deadlines = KEYS[index], joined = KEYS[index + 1], rated = KEYS[index + 2], ratedBy = KEYS[index + 3] }
end

-- `name` is an OWNER, or OWNER:c:CONVERSATION.
local function ratingsOf(directory, name)
  return redis.call('ZRANGE', directory.ratedBy, '[' .. name .. ':', '(' .. name .. ';', 'BYLEX')
end

local function unlistRatings(directory, ratings)
  if #ratings == 0 then return end
  redis.call('ZREM', directory.rated, unpack(ratings))
  redis.call('ZREM', directory.ratedBy, unpack(ratings))
end

local function unlistConversation(directory, meta)
  unlistRatings(directory, ratingsOf(directory, string.match(meta, '[^:]+:%a:[^:]+$')))
end

-- Unlists the owners that are named and some that have expired. The lists then end with their last owner.
local function tidy(directory, ...)
  local expired = redis.call('ZRANGE', directory.deadlines, 0, nowMs() - 1, 'BYSCORE', 'LIMIT', 0, 100)
  for _, ids in ipairs({ { ... }, expired }) do
    for _, id in ipairs(ids) do
      unlistRatings(directory, ratingsOf(directory, id))
      redis.call('ZREM', directory.joined, id)
      redis.call('ZREM', directory.deadlines, id)
    end
  end
  local last = redis.call('ZRANGE', directory.deadlines, -1, -1, 'WITHSCORES')[2]
  for _, key in pairs(last and directory or {}) do
    if last == 'inf' then redis.call('PERSIST', key) else redis.call('PEXPIREAT', key, last) end
  end
end

-- Follows each entry that is added, and each renewal. A deadline below 1 is never.
local function listUntil(directory, id, deadline)
  redis.call('ZADD', directory.deadlines, tonumber(deadline) > 0 and deadline or 'inf', id)
  tidy(directory)
end

-- `userId` is JSON.
local function listUser(directory, owner, userId)
  local id = string.match(owner, '[^:]+$')
  redis.call('HSET', owner, 'userId', userId)
  redis.call('ZADD', directory.joined, redis.call('HGET', owner, 'created'), id)
  listUntil(directory, id, redis.call('PEXPIRETIME', owner))
end
