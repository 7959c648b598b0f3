-- Changes of the active branch. They touch only the turns past the fork, and return how many those were.

local function setOrDelete(key, field, value)
  if value == '' then redis.call('HDEL', key, field) else redis.call('HSET', key, field, value) end
end

-- A change cannot stop halfway. So where turns may be archived, this first walks all that it will read or write:
-- the way to `turn` from the active branch, both branches past the fork, and a snapshot of what will then be active.
local function requireBranches(meta, turns, turn, isEdit, wanted)
  if not archivedThrough then return end
  local tip, accepted = unpack(redis.call('HMGET', meta, 'tip', 'accepted'))
  local fork, old, new = turn, tonumber(tip or accepted), turn
  while isAside(turns, fork) do fork = parentOf(turns, fork) end
  if fork == turn then new = old end
  while isEdit and old > turn or (fork ~= turn and old > fork) do old = parentOf(turns, old) end
  while isAside(turns, new) and redis.call('HEXISTS', turns, 'left:' .. new) == 0 do new = nextOf(turns, new) end
  readBack(turns, isEdit and turn or new, firstTurn, math.huge, tonumber(wanted) + 2, math.huge)
end

-- Sets the turns after `fork` aside. Raising `branch` voids a summary that a job is still writing.
local function leaveBranch(meta, turns, fork)
  local tip, accepted, window, summary = unpack(redis.call('HMGET', meta, 'tip', 'accepted', 'window', 'summary'))
  local turn, moved = tonumber(tip or accepted), 0
  redis.call('HSET', turns, 'left:' .. turn, (window or '') .. '\n' .. (summary or ''))
  redis.call('HINCRBY', meta, 'branch', 1)
  changedTurns[turn] = true
  while turn > fork do
    redis.call('HSET', turns, 'aside:' .. turn, '')
    changedTurns[turn] = true
    turn, moved = parentOf(turns, turn), moved + 1
  end
  return moved
end

-- Makes `turn` active, with the turns that last followed it and the memory that they had.
local function activate(meta, turns, turn)
  if not isAside(turns, turn) then return 0 end
  repeat
    local parent = parentOf(turns, turn)
    attach(turns, parent, turn)
    turn = parent
  until not isAside(turns, turn)

  local moved, memory = leaveBranch(meta, turns, turn), nil
  repeat
    turn, moved = nextOf(turns, turn), moved + 1
    redis.call('HDEL', turns, 'aside:' .. turn)
    changedTurns[turn] = true
    memory = redis.call('HGET', turns, 'left:' .. turn)
  until memory
  redis.call('HDEL', turns, 'left:' .. turn)
  redis.call('HSET', meta, 'tip', turn)
  local window, summary = string.match(memory, '^([^\n]*)\n(.*)$')
  setOrDelete(meta, 'window', window)
  setOrDelete(meta, 'summary', summary)
  return moved
end

local function versionsOf(turns, turn, id)
  local stored = redis.call('HGET', turns, 'versions:' .. parentOf(turns, turn))
  return stored and cjson.decode(stored) or { id }
end

-- Ends the active branch just before `replaced`, so that the next turn becomes a version of it.
local function forkAt(meta, turns, replaced, versions)
  local moved, parent = activate(meta, turns, replaced), parentOf(turns, replaced)
  local dropped = leaveBranch(meta, turns, parent)
  -- The last turn's window holds only what came before it, and so serves its new version too.
  if dropped > 1 then redis.call('HDEL', meta, 'window') end
  local through = string.match(redis.call('HGET', meta, 'summary') or '', '"through":(%d+)}$')
  if through and tonumber(through) > parent then redis.call('HDEL', meta, 'summary') end
  redis.call('HSET', turns, 'versions:' .. parent, cjson.encode(versions))
  redis.call('HSET', meta, 'tip', parent)
  changedTurns[parent] = true
  return moved + dropped
end
