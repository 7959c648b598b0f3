#!lua flags=allow-oom
-- Gives the owner its new deadline, unless something was made meanwhile that still has the old one.
--
-- KEYS  owner, its conversations, its responses, the archive's marker and changes, the directory
-- ARGV  renewal id, deadline, the time at which it began; then the ids that earlier calls returned
-- Returns 1, 0 where the renewal was taken over or the owner erased, or {conversation ids, response ids} to keep first
--#include redis/clock, owners/deadline, owners/note, directory/directory
local owner, conversations, responses, marker, changed = unpack(KEYS)
local renewal, deadline, began = unpack(ARGV, 1, 3)

if redis.call('HGET', owner, 'renewal') ~= renewal then return 0 end
local kept = {}
for i = 4, #ARGV do kept[ARGV[i]] = true end
local function latecomers(index)
  local ids = {}
  for _, id in ipairs(redis.call('ZRANGE', index, began, '+inf', 'BYSCORE')) do
    if not kept[id] then ids[#ids + 1] = id end
  end
  return ids
end
local late = { latecomers(conversations), latecomers(responses) }
if #late[1] + #late[2] > 0 then return late end

redis.call('HDEL', owner, 'renewal', 'renewalEnd', 'renewalDeadline')
expireAt(owner, deadline)
expireAt(conversations, deadline)
noteOwner(owner, marker, changed)
local directory, id = directoryAt(6), string.match(owner, '[^:]+$')
if redis.call('ZSCORE', directory.deadlines, id) then listUntil(directory, id, deadline) end
return 1
