#!lua flags=allow-oom
-- Says how many of a worker's waiting requests may go to a model now. Each worker states all that it holds and
-- wants, every time, so a lost answer or an emptied Redis mends itself, and a dead worker's slots lapse.
--
-- KEYS  the model's: `paused` until, last `seen` in use, and for each worker "time, granted, statement"
-- ARGV  worker, lease ms, the statement: see share-model.ts
-- Returns {granted, paused until or 0, now, the others' `running` summed up, when one last got an answer}
--#include redis/clock
local key, me, leaseMs, mine = KEYS[1], ARGV[1], tonumber(ARGV[2]), cjson.decode(ARGV[3])
local WANTS_LAST_MS = 500

local now, fields, stored = nowMs(), {}, redis.call('HGETALL', key)
for at = 1, #stored, 2 do fields[stored[at]] = stored[at + 1] end
local paused = math.max(tonumber(fields.paused or 0), now + mine.pauseMs)
if paused <= now then paused = 0 end
-- After an outage every worker looks dead, so they get time to speak.
local wasAway = now - (fields.seen or now) > leaseMs / 2
fields.paused, fields.seen, fields[me] = nil, nil, nil

local held, othersRun, answeredAt, rivals = 0, {}, 0, {}
for _, count in pairs(mine.running) do held = held + count end
local isInvolved = held + #mine.wants > 0
for worker, value in pairs(fields) do
  local time, granted, json = string.match(value, '^(%d+) (%d+) (.+)$')
  if now - time <= leaseMs or wasAway then
    local other = cjson.decode(json)
    held, answeredAt = held + granted, math.max(answeredAt, other.answeredAt)
    for share, count in pairs(other.running) do held, othersRun[share] = held + count, (othersRun[share] or 0) + count end
    for at = granted + 1, now - time <= WANTS_LAST_MS and #other.wants or 0 do rivals[#rivals + 1] = other.wants[at] end
    if wasAway then redis.call('HSET', key, worker, string.format('%.0f %s %s', now - leaseMs / 2, granted, json)) end
  else
    redis.call('HDEL', key, worker)
  end
end

local room = math.min(paused > 0 and 0 or mine.room or math.huge, (mine.limit or math.huge) - held)
local granted, ahead = 0, 0
table.sort(rivals)
for _, rank in ipairs(mine.wants) do
  while rivals[ahead + 1] and rivals[ahead + 1] < rank do ahead = ahead + 1 end
  if granted + ahead < room then granted = granted + 1 end
end

if mine.room or paused > 0 or (mine.limit and isInvolved) then
  redis.call('HSET', key, me, string.format('%.0f %d %s', now, granted, ARGV[3]), 'paused', paused, 'seen', now)
  redis.call('PEXPIRE', key, math.max(paused - now, 0) + 60000)
elseif #stored > 0 then
  redis.call('HDEL', key, me)
end
return { granted, paused, now, cjson.encode(othersRun), answeredAt }
