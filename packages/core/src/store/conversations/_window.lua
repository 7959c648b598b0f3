-- A conversation is `cold` from its return until the turns that the model will read are back too. No prompt is
-- accepted before that, so that its reply does not wait for PostgreSQL.
local MOST_WINDOW_TURNS = 1000

local function requireWindow(meta, turns)
  if not archivedThrough or redis.call('HEXISTS', meta, 'cold') == 0 then return end
  local tip, accepted, window = unpack(redis.call('HMGET', meta, 'tip', 'accepted', 'window'))
  local turn, start = tonumber(tip or accepted), window and cjson.decode(window).start or firstTurn
  for _ = 1, MOST_WINDOW_TURNS do
    if turn < start then break end
    turn = parentOf(turns, turn)
  end
  redis.call('HDEL', meta, 'cold')
end
