// Which packets a node repeats. The firmware has this in FloodingRouter.
import { Access, type Copy, OWN } from './access';
import { MeshCount, type Message } from './outcomes';
import { NOBODY, Role } from './scenario';

export class Flooding extends Access {
  protected arrive(stream: number): void {
    const { sender, holdAbove } = this.scenario.meshStreams[stream];
    const message = this.outcomes.create(stream, this.nowS);
    if (holdAbove < 1 && this.channelUse(sender) > holdAbove) this.outcomes.count(stream, MeshCount.Skipped);
    else this.originate(message);
  }

  protected originate(message: Message): void {
    this.submit(message.from, {
      message,
      hopsLeft: message.hopLimit,
      nextHop: NOBODY,
      window: OWN,
      lateS: 0,
    });
  }

  protected submit(node: number, copy: Copy): void {
    if (this.enqueue(node, copy)) this.wait(node);
  }

  protected matters(node: number, message: Message): boolean {
    return !message.isSeenBy(node) || this.queued(node, message) >= 0;
  }

  protected receive(node: number, from: number, copy: Copy, packet: number): void {
    if (copy.message.isSeenBy(node)) return this.giveWay(node, copy.message);
    this.take(node, from, copy);
    if (this.mayRepeat(node, copy)) this.enqueue(node, this.repeated(node, copy, packet, NOBODY));
  }

  /** The first copy that the node receives. */
  protected take(node: number, from: number, { message, hopsLeft }: Copy): void {
    this.outcomes.receive(message, node, from, message.hopLimit - hopsLeft + 1, this.nowS);
  }

  protected mayRepeat(node: number, { hopsLeft }: Copy): boolean {
    return hopsLeft > 0 && this.scenario.roles[node] !== Role.Mute;
  }

  protected repeated(node: number, { message, hopsLeft }: Copy, packet: number, nextHop: number): Copy {
    return { message, hopsLeft: hopsLeft - 1, nextHop, window: this.windowAfter(packet, node), lateS: 0 };
  }

  /** Another node has repeated it. A client drops its own copy, a late router lets all clients go first, and a router keeps its turn. */
  protected giveWay(node: number, message: Message): void {
    const role: Role = this.scenario.roles[node];
    const at = this.queued(node, message);
    if (at < 0 || role === Role.Router || this.queues[node][at].lateS > 0) return;
    const copy = this.takeOut(node, at);
    if (role !== Role.LateRouter) return;
    copy.lateS = this.nowS + this.longestWaitS(copy);
    this.enqueue(node, copy);
  }
}
