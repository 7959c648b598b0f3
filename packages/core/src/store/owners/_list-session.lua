-- Lists a user's session, so that erasure finds it. The list's life is never shortened: older sessions may have
-- had a longer SESSION_TTL_SECONDS.
local function listSession(sessions, session, sessionMs)
  local now = nowMs()
  redis.call('ZADD', sessions, now + sessionMs, session)
  for _, only in ipairs({ 'NX', 'GT' }) do redis.call('PEXPIRE', sessions, sessionMs, only) end
  -- A few at a time, since any number may have expired together.
  local expired = redis.call('ZRANGE', sessions, 0, now - 1000, 'BYSCORE', 'LIMIT', 0, 100)
  if #expired > 0 then redis.call('ZREM', sessions, unpack(expired)) end
end
