-- Whether the turn is under way, and nobody has decided the subject: a call's approval, or its result.
local function isUndecided(meta, turn, subject)
  local done, cancelled, decisions = unpack(redis.call('HMGET', meta, 'done', 'cancelled', 'decisions'))
  if not done or done + 1 ~= tonumber(turn) or done + 1 <= tonumber(cancelled or 0) then return false end
  return not string.find(decisions or '', ' ' .. subject .. '=', 1, true)
end
