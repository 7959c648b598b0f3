-- The prompt stream holds at most one entry for a conversation; the conversation's `entry` names it.

local function enqueue(queue, meta)
  redis.call('HSET', meta, 'entry', redis.call('XADD', queue, '*', 'c', meta))
end

local function dequeue(queue, entry)
  redis.call('XACK', queue, 'workers', entry)
  redis.call('XDEL', queue, entry)
end
