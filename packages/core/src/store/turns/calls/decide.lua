#!lua flags=allow-oom
-- Records what has become of a call that waits, and wakes its turn if that is parked. The first decision wins.
--
-- KEYS  the conversation's
-- ARGV  turn, subject, decision or '' where the call goes on waiting, event; to end a claim, that claim or ''
-- Returns 1, or 0 where the subject was decided before, its claim has changed, or its turn is over
--#include conversations/record, turns/queue, turns/undecided
local meta, log, queue = KEYS[1], KEYS[2], queueAt(7)
local turn, subject, decision, event, claimSeen = unpack(ARGV)

if not isUndecided(meta, turn, subject) then return 0 end
local decisions, claims, entry, last = unpack(redis.call('HMGET', meta, 'decisions', 'claims', 'entry', 'last'))
if claimSeen then
  claims = cjson.decode(claims or '{}')
  if (claims[subject] or '') ~= claimSeen then return 0 end
  claims[subject] = nil
  redis.call('HSET', meta, 'claims', cjson.encode(claims))
end

redis.call('HSET', meta, 'last', (record(meta, log, last, event)))
if decision == '' then return 1 end
redis.call('HSET', meta, 'decisions', (decisions or '') .. ' ' .. subject .. '=' .. decision)
if not entry then enqueue(queue, meta) end
return 1
