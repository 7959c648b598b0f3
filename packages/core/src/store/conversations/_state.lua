-- With the archive on, Redis may lack a conversation, its older turns or their ids. A script that needs one stops,
-- before it has written anything, with the error ARCHIVED. `store.run` restores that, and runs the script again.
--   listed, with no hash   the whole conversation is in PostgreSQL
--   archivedThrough        it came back from there, and turns up to this one may still be missing
--   idHashes               the start of the SHA-1 of each id that those turns have
--   revision               counts its changes. Only a conversation that is to be copied has it
local firstTurn, revision, archivedThrough
local changedTurns, lastRequired = {}, math.huge

local function isArchiving()
  return redis.call('EXISTS', KEYS[11]) == 1
end

-- Where the hash is missing.
local function isArchived()
  return isArchiving() and redis.call('ZSCORE', KEYS[6], string.match(KEYS[1], '[^:]+$'))
end

local function lack(what)
  error(redis.error_reply('ARCHIVED ' .. KEYS[1] .. ' ' .. what))
end

-- The values of these fields of the conversation's hash. All else here needs this to be called first.
local function readState(...)
  local state = redis.call('HMGET', KEYS[1], 'first', 'revision', 'archivedThrough', ...)
  firstTurn, revision, archivedThrough = tonumber(state[1]), state[2], tonumber(state[3])
  if not firstTurn and isArchived() then lack('conversation') end
  return unpack(state, 4)
end

local function requireTurn(turn)
  if not archivedThrough or turn > archivedThrough or turn < firstTurn then return end
  if redis.call('HEXISTS', KEYS[3], 'prompt:' .. turn) == 0 then
    lack((turn > lastRequired and 'from ' or 'through ') .. turn)
  end
  lastRequired = turn
end

-- The turn of a prompt, if it ever had one. A new id needs no PostgreSQL, unless its hash is an old one's.
local function turnOf(id)
  local turn = tonumber(redis.call('HGET', KEYS[4], id))
  if turn then return turn > 0 and turn or nil end
  local hashes = archivedThrough and string.find(id, '^[%w_-]+$') and redis.call('HGET', KEYS[1], 'idHashes')
  if hashes and string.find(hashes, string.sub(redis.sha1hex(id), 1, 8), 1, true) then lack('prompt ' .. id) end
end
