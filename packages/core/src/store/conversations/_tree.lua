-- Turns are numbered as they are accepted, and form a tree. Its root is the number before the first turn.
-- A conversation that never forked stores none of these fields:
--   parent:N    the turn that N follows, where that is not N - 1
--   next:N      the turn that last followed N, where that is not N + 1
--   versions:N  the ids of all the turns that follow N, where there are several
--   aside:N     N is not on the active branch
--   left:N      N ends a branch that was left, and this is that branch's window and summary
--   tip         in the conversation's own hash: the active branch's end, where that is not the newest turn
local function parentOf(turns, turn)
  requireTurn(turn)
  return tonumber(redis.call('HGET', turns, 'parent:' .. turn)) or turn - 1
end

local function nextOf(turns, turn)
  requireTurn(turn)
  return tonumber(redis.call('HGET', turns, 'next:' .. turn)) or turn + 1
end

local function isAside(turns, turn)
  requireTurn(turn)
  return redis.call('HEXISTS', turns, 'aside:' .. turn) == 1
end

local function attach(turns, parent, turn)
  changedTurns[parent] = true
  if turn == parent + 1 then return redis.call('HDEL', turns, 'next:' .. parent) end
  redis.call('HSET', turns, 'parent:' .. turn, parent, 'next:' .. parent, turn)
end
