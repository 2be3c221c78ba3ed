<instance format="XCSP3" type="CSP" note="A day of meetings that cannot be: solve it to see why">
  <variables>
    <var id="design"> 9..17 </var>
    <var id="review"> 9..17 </var>
    <var id="lunch"> 9..17 </var>
    <var id="demo"> 9..17 </var>
    <var id="retro"> 9..17 </var>
  </variables>
  <constraints>
    <allDifferent note="one meeting at a time"> design review lunch demo retro </allDifferent>
    <intension note="the designer arrives at 11"> ge(design,11) </intension>
    <intension note="the review follows the design"> gt(review,design) </intension>
    <intension note="the retro is last"> gt(retro,max(demo,review)) </intension>
    <intension note="lunch is at 12 or 13"> in(lunch,set(12,13)) </intension>
    <intension note="the demo follows the review"> gt(demo,review) </intension>
    <intension note="no retro at five"> ne(retro,17) </intension>
    <intension note="the client leaves at 14"> lt(demo,14) </intension>
  </constraints>
</instance>
