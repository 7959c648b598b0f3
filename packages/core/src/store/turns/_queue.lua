-- Where conversations wait for a worker. The prompt stream is first come, first served, so it is kept short:
-- once an entry lies unread, newcomers wait in an order that is fair to owners, and move up as workers make room.
--   stream   at most one entry for a conversation. The conversation's `entry` names it, or says WAITING
--   waiting  tickets, scored by the round in which they are due
--   places   each conversation's share, and its ticket or its entry. A lost entry is restored from this
--   loads    how many places each share has; and under ROUND, the round that moved up last
-- A conversation without a `share` was last written in format 1, and has an entry and no place.
local WAITING, ROUND = 'waiting', '#round'

local function queueAt(index)
  return { stream = KEYS[index], waiting = KEYS[index + 1], places = KEYS[index + 2], loads = KEYS[index + 3] }
end

local function placeOf(queue, meta)
  return string.match(redis.call('HGET', queue.places, meta) or '', '^(%S+) (.+)$')
end

local function addEntry(queue, meta, share)
  local entry = redis.call('XADD', queue.stream, '*', 'c', meta)
  if share then redis.call('HSET', queue.places, meta, share .. ' ' .. entry) end
  return entry
end

local function removeEntry(queue, entry)
  redis.call('XACK', queue.stream, 'workers', entry)
  redis.call('XDEL', queue.stream, entry)
end

-- Also returns the last entry that was read.
local function countUnread(queue)
  local length = redis.call('XLEN', queue.stream)
  local group = length > 0 and redis.call('XINFO', 'GROUPS', queue.stream)[1]
  if not group then return length, '0-0' end
  local pending, lastRead = group[6], group[8]
  return math.max(length - pending, 0), lastRead
end

-- Rounds count from 0 again whenever nobody waits, so that an idle partition keeps no key.
local function endRounds(queue)
  if redis.call('EXISTS', queue.waiting) == 0 then redis.call('HDEL', queue.loads, ROUND) end
end

local function moveUp(queue, count)
  local due = redis.call('ZPOPMIN', queue.waiting, count)
  if #due == 0 then return end
  for at = 1, #due, 2 do
    local meta = string.match(due[at], ' (.+)$')
    addEntry(queue, meta, (placeOf(queue, meta)))
  end
  redis.call('HSET', queue.loads, ROUND, due[#due])
  endRounds(queue)
end

-- Takes a conversation out, wherever it is. `entry` is what its own record says, if that still exists.
local function dequeue(queue, meta, entry)
  local share, position = placeOf(queue, meta)
  if entry and entry ~= WAITING and entry ~= position then removeEntry(queue, entry) end
  if not share then return end
  if string.find(position, ' ') then
    redis.call('ZREM', queue.waiting, position)
    endRounds(queue)
  else
    removeEntry(queue, position)
  end
  redis.call('HDEL', queue.places, meta)
  if redis.call('HINCRBY', queue.loads, share, -1) == 0 then redis.call('HDEL', queue.loads, share) end
end

-- A turn that has run before is urgent, and waits behind nobody's ticket.
local function enqueue(queue, meta, isUrgent)
  local share = redis.call('HGET', meta, 'share')
  if not share then return redis.call('HSET', meta, 'entry', addEntry(queue, meta)) end
  dequeue(queue, meta) -- One that expired may have left a place under this name.

  local load, isStreamDry = redis.call('HINCRBY', queue.loads, share, 1), countUnread(queue) == 0
  if isUrgent or (isStreamDry and redis.call('EXISTS', queue.waiting) == 0) then
    return redis.call('HSET', meta, 'entry', addEntry(queue, meta, share))
  end
  -- A share's nth conversation is due n rounds from now. The half puts a first one ahead of the next round,
  -- and within a round the time decides.
  local time = redis.call('TIME')
  local ticket = string.format('%s%06d %s', time[1], time[2], meta)
  redis.call('ZADD', queue.waiting, (redis.call('HGET', queue.loads, ROUND) or 0) + load - 0.5, ticket)
  redis.call('HSET', queue.places, meta, share .. ' ' .. ticket)
  redis.call('HSET', meta, 'entry', WAITING)
  -- A worker may be blocked on the stream.
  if isStreamDry then moveUp(queue, 1) end
end
