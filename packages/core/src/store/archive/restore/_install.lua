-- After the ticket, ARGV holds groups: each a count, and that many values. This returns the next one.
local at = 2
local function nextGroup()
  local group = {}
  for i = 1, ARGV[at] do group[i] = ARGV[at + i] end
  at = at + #group + 1
  return group
end

-- Each group that is left is a turn: its number, its prompt's id, then its fields and their values.
-- One that Redis has may have changed since it was copied. Returns the lowest and highest that it lacked.
local function installTurns(meta, turns, ids)
  local lowest, highest = math.huge, 0
  while ARGV[at] do
    local turn = nextGroup()
    if #turn > 2 and redis.call('HEXISTS', turns, 'prompt:' .. turn[1]) == 0 then
      redis.call('HSET', turns, unpack(turn, 3))
      lowest, highest = math.min(lowest, turn[1]), math.max(highest, turn[1])
    end
    redis.call('HSETNX', ids, turn[2], turn[1])
  end
  redis.call('HSET', meta, 'touched', nowMs())
  expireWith(turns, meta)
  expireWith(ids, meta)
  return lowest, highest
end
