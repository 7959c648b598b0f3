#!lua
-- Stores a prompt as the conversation's next turn, and queues the conversation if it was idle.
-- Without allow-oom, a full Redis refuses the whole script before it writes.
--
-- KEYS  the conversation's; for a send with files, the owner's files; then the caller's session
-- ARGV  prompt, its hidden text or '', turn options, title or '', rules: see submit.ts
-- Returns {'accepted', 'interrupted' or 'behind_parked', cursor, prompt's versions?}, {'duplicate'},
--         {refusal, retry after ms?, limit?},
--         or {'cancelling'} where the turns ahead of an edit must be finished before it is sent again
--#include redis/clock, redis/expiry, conversations/record, conversations/idle-log, turns/queue, owners/admit
--#include conversations/state, conversations/changed, conversations/tree, conversations/messages, conversations/branch
--#include conversations/window, owners/allowance, turns/backlog-cap, files/files, files/uses
local meta, log, turns, ids, owner, list = unpack(KEYS)
local queue, session = queueAt(7), KEYS[#KEYS]
local prompt, hiddenText, options, title = unpack(ARGV)
local rules = cjson.decode(ARGV[5])
local edit, files = rules.edit, rules.files and filesAt(#KEYS - 4)

-- Redis would stop the script halfway, with the prompt's id taken and no turn made.
if not redis.acl_check_cmd('SPUBLISH', meta, '') then return redis.error_reply('NOPERM this user may not publish') end
if redis.call('EXISTS', session, owner) < 2 then return { 'unauthorized' } end
local last, first, accepted, done, titledBy, response =
  readState('last', 'first', 'accepted', 'done', 'titledBy', 'response')
if not last then return { 'not_found' } end
if turnOf(rules.promptId) then return { 'duplicate' } end
requireWindow(meta, turns)

local now, ahead, versions = nowMs(), accepted - done, nil
if files then
  if rules.files.hasUnknown then return { 'unknown_file', '' } end
  for _, id in ipairs(rules.files.ids) do
    if not infoOf(files, id, now) then return { 'unknown_file', id } end
  end
end
if edit then
  requireTurn(edit.turn)
  if redis.call('HEXISTS', turns, 'prompt:' .. edit.turn) == 0 then return { 'unknown_prompt' } end
  requireBranches(meta, turns, edit.turn, true, edit.snapshotSize[1])
  versions = versionsOf(turns, edit.turn, edit.id)
  if #versions >= edit.maxVersions then return { 'too_many_versions' } end
  local refusal = checkAllowance(owner, now, rules.promptsPerMinute)
  if refusal then return refusal end
end
local interrupts = ahead > 0 and rules.whenBusy == 'interrupt'
if ahead > 0 and not interrupts then
  if edit or rules.whenBusy == 'reject' then return { 'busy' } end
  if ahead > rules.maxQueued then return { 'queue_full' } end
  local bytes = 0
  for turn = done + 1, tonumber(accepted) do bytes = bytes + redis.call('HSTRLEN', turns, 'prompt:' .. turn) end
  if bytes > rules.maxQueuedBytes then return { 'queue_too_large' } end
end
if isBacklogFull(queue, rules.share, rules.maxBacklog) then return { 'backlog_full' } end
local refusal, countPrompt = checkLimits(owner, now, rules)
if refusal then return refusal end

if interrupts then
  redis.call('HSET', meta, 'cancelled', accepted)
  redis.call('HDEL', meta, 'fence')
  if redis.call('HEXISTS', meta, 'entry') == 0 then enqueue(queue, meta) end
  -- Each end must be logged while its turn is on the active branch, or clients would add it to the new one.
  if edit then return { 'cancelling' } end
end
if countPrompt then countPrompt() end

local turn, moved = accepted + 1, 0
if edit then
  versions[#versions + 1] = rules.promptId
  moved = forkAt(meta, turns, edit.turn, versions)
  versions = cjson.encode(versions)
end
local tip = redis.call('HGET', meta, 'tip')
if tip then
  attach(turns, tonumber(tip), turn)
  redis.call('HDEL', meta, 'tip')
end
redis.call('HSET', ids, rules.promptId, turn)
redis.call('HSET', turns, 'prompt:' .. turn, prompt, 'options:' .. turn, options)
if hiddenText ~= '' then redis.call('HSET', turns, 'hidden:' .. turn, hiddenText) end
if files then useFiles(files, meta, rules.files.ids, rules.files.responseMs) end
redis.call('ZADD', list, 'XX', now, rules.conversationId)
if turn == tonumber(first) or response then
  expireWith(ids, meta)
  expireWith(turns, meta)
end
if rules.share then redis.call('HSET', meta, 'share', rules.share) end
if ahead == 0 then
  reopenLog(log, meta, last)
  enqueue(queue, meta)
end

local events = '{"type":"message.accepted","message":' .. withField(prompt, 'versions', versions) .. '}'
if edit then
  events = events .. '\n' .. branchSnapshot(turns, turn, tonumber(first), unpack(edit.snapshotSize))
  spendAllowance(owner, now, #events, moved)
end
if not titledBy and title ~= '' then
  redis.call('HSET', meta, 'title', title, 'titledBy', 'prompt')
  events = events .. '\n{"type":"conversation.updated","title":' .. title .. '}'
end
local newest, cursor = record(meta, log, last, events)
redis.call('HSET', meta, 'accepted', turn, 'updated', now, 'last', newest)
if tip then noteChange() end -- Otherwise nothing has changed that is copied before the turn ends.
local isBehindParked = ahead > 0 and redis.call('HEXISTS', meta, 'entry') == 0
return { interrupts and 'interrupted' or isBehindParked and 'behind_parked' or 'accepted', cursor, versions }
