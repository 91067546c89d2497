/** The topic of the notice that a restore has paused this queue. */
export const restoreTopicOf = (queueId: string): string => `restored:${queueId}`;
