-- Logs an event that belongs to no turn, and keeps the log as short-lived as it was. Returns the cursor.
local function announce(meta, log, event, resumeMs)
  local last, accepted, done = unpack(redis.call('HMGET', meta, 'last', 'accepted', 'done'))
  reopenLog(log, meta, last)
  last = record(meta, log, last, event)
  redis.call('HSET', meta, 'last', last)
  if accepted == done then
    redis.call('XTRIM', log, 'MINID', '~', nowMs() - resumeMs)
    retireLog(log, resumeMs)
  end
  return last
end
